package probe;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An application that shows what it was sent, answers what it is told to, and goes wrong on request. */
@SpringBootApplication
public class ProbeApplication {}
