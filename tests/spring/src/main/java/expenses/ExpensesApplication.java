package expenses;

import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtGrantedAuthoritiesConverter;
import org.springframework.security.web.SecurityFilterChain;

/** An OAuth2 resource server, with jobs and work in the background. */
@SpringBootApplication
@EnableAsync
@EnableScheduling
public class ExpensesApplication {

    @Bean
    SecurityFilterChain api(HttpSecurity http) throws Exception {
        JwtGrantedAuthoritiesConverter groups = new JwtGrantedAuthoritiesConverter();
        groups.setAuthoritiesClaimName("groups");
        groups.setAuthorityPrefix("ROLE_");
        JwtAuthenticationConverter converter = new JwtAuthenticationConverter();
        converter.setJwtGrantedAuthoritiesConverter(groups);
        return http.csrf(csrf -> csrf.disable())
                .authorizeHttpRequests(routes -> routes.requestMatchers(HttpMethod.POST, "/expenses/*/approve")
                        .hasRole("managers")
                        .requestMatchers("/expenses/**")
                        .authenticated()
                        .anyRequest()
                        .permitAll())
                .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.jwtAuthenticationConverter(converter)))
                .build();
    }

    /** Stands for {@code JwtDecoders.fromIssuerLocation}, which asks the issuer while the bean is made. */
    @Bean
    JwtDecoder decoder() {
        throw new IllegalStateException("the issuer was asked");
    }

    @Bean
    JobDetail purge() {
        return JobBuilder.newJob(Purge.class).storeDurably().build();
    }

    /** So often that no test passes unless it is paused. */
    @Bean
    Trigger often(JobDetail purge) {
        return TriggerBuilder.newTrigger()
                .forJob(purge)
                .withSchedule(SimpleScheduleBuilder.simpleSchedule()
                        .withIntervalInMilliseconds(20)
                        .repeatForever())
                .build();
    }
}
