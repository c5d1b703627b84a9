package com.example.helpdesk;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Predicate;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.Validator;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** Plants the current fault: around the application's filters, and in its validator. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class Planted extends OncePerRequestFilter implements WebMvcConfigurer {

    /** Null for the application as it is. */
    static volatile Fault current;

    private static final ThreadLocal<Predicate<FieldError>> OVERLOOKED = ThreadLocal.withInitial(() -> error -> false);

    private final ApplicationContext beans;

    Planted(ApplicationContext beans, JdbcTemplate database) {
        this.beans = beans;
        database.execute("create table if not exists outbox (note varchar(99))");
    }

    /** Has the validator overlook some errors of this request. */
    static Fault.Behaviour overlooking(Predicate<FieldError> errors) {
        return visit -> {
            OVERLOOKED.set(errors);
            try {
                visit.proceed();
            } finally {
                OVERLOOKED.remove();
            }
        };
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Fault fault = current;
        if (fault == null || !fault.route().takes(request)) {
            chain.doFilter(request, response);
            return;
        }
        ContentCachingResponseWrapper held = new ContentCachingResponseWrapper(response);
        fault.behaviour().handle(new Visit(request, held, chain, beans));
        held.copyBodyToResponse();
    }

    @Override
    public Validator getValidator() {
        LocalValidatorFactoryBean lenient = new LocalValidatorFactoryBean() {
            @Override
            public void validate(Object target, Errors errors) {
                Errors all = new BeanPropertyBindingResult(target, errors.getObjectName());
                super.validate(target, all);
                all.getFieldErrors().stream()
                        .filter(OVERLOOKED.get().negate())
                        .forEach(error -> errors.reject(error.getCode(), error.getDefaultMessage()));
            }
        };
        lenient.afterPropertiesSet();
        return lenient;
    }
}
