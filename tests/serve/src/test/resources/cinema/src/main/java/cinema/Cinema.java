package cinema;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class Cinema {}
