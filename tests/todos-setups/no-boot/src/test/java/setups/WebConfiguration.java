package setups;

import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** The service has no repository here, so the context starts only if a mock takes its place. */
@Configuration
@EnableWebMvc
@ComponentScan("com.example.todos")
public class WebConfiguration {}
