package mall;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.SecurityFilterChain;

/** An API that answers 200 to everything, with its result in an envelope, and a principal of its own. */
@SpringBootApplication
public class MallApplication {

    static final class Shopper extends User {

        private static final long serialVersionUID = 1L;

        final long id;

        Shopper(Member member) {
            super(member.login, "", List.of());
            id = member.id;
        }
    }

    @Bean
    UserDetailsService shoppers(EntityManager entities) {
        return login ->
                entities
                        .createQuery("from Member where login = ?1", Member.class)
                        .setParameter(1, login)
                        .getResultList()
                        .stream()
                        .findFirst()
                        .map(Shopper::new)
                        .orElseThrow(() -> new UsernameNotFoundException(login));
    }

    @Bean
    SecurityFilterChain api(HttpSecurity http) throws Exception {
        return http.csrf(csrf -> csrf.disable())
                .authorizeHttpRequests(routes -> routes.anyRequest().authenticated())
                .exceptionHandling(errors -> errors.authenticationEntryPoint((request, response, cause) -> {
                    response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                    response.getWriter().write("{\"code\": 401}");
                }))
                .build();
    }
}
