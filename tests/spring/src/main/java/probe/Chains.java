package probe;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.firewall.DefaultHttpFirewall;
import org.springframework.security.web.firewall.HttpFirewall;

/** Three ways to secure a path, and a filter of the application's own. Other paths have no security. */
@Configuration
class Chains {

    /** The strict firewall would keep the odd paths of http.feature from the controller. */
    @Bean
    HttpFirewall firewall() {
        DefaultHttpFirewall firewall = new DefaultHttpFirewall();
        firewall.setAllowUrlEncodedSlash(true);
        return firewall;
    }

    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(User.withUsername("carol")
                .password("{noop}p\u00e4ss word")
                .roles("STAFF")
                .build());
    }

    @Bean
    SecurityFilterChain withSessions(HttpSecurity http) throws Exception {
        return http.securityMatcher("/site/**")
                .authorizeHttpRequests(requests -> requests.anyRequest().hasRole("STAFF"))
                .formLogin(form -> form.loginPage("/site/login"))
                .build();
    }

    @Bean
    SecurityFilterChain stateless(HttpSecurity http) throws Exception {
        return http.securityMatcher("/api/**")
                .authorizeHttpRequests(requests -> requests.anyRequest().hasAnyAuthority("ROLE_STAFF", "SCOPE_read"))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .csrf(csrf -> csrf.disable())
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    @Bean
    SecurityFilterChain withTokenInCookie(HttpSecurity http) throws Exception {
        return http.securityMatcher("/spa/**")
                .csrf(csrf -> csrf.csrfTokenRepository(new CookieCsrfTokenRepository()))
                .build();
    }

    @Bean
    FilterRegistrationBean<Filter> stamp() {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
            ((HttpServletResponse) response).addHeader("X-Stamp", "filtered");
            chain.doFilter(request, response);
        });
        registration.addUrlPatterns("/api/*");
        return registration;
    }
}
