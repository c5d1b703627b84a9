package com.example.rentit;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Spoils a call from around the controller. An effect is undone after the answer, which so gives nothing away. */
@Component
class FaultyCalls implements HandlerInterceptor, WebMvcConfigurer {

    private static final String AFTERWARDS = FaultyCalls.class.getName();

    private final JdbcTemplate database;

    FaultyCalls(JdbcTemplate database) {
        this.database = database;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/pos/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod method) {
            Object id = ((Map<?, ?>) request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)).get("id");
            Pair pair = new Pair(method.getMethod().getName(), stateOf(id));
            Trial.current().called(pair);
            Fault fault = Trial.current().fault();
            if (fault != null && !fault.kind().isInALink() && fault.pair().equals(pair)) {
                spoil(fault, id, request);
            }
        }
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, Exception thrown) {
        if (request.getAttribute(AFTERWARDS) instanceof Runnable write) {
            write.run();
        }
    }

    private void spoil(Fault fault, Object id, HttpServletRequest request) {
        String detail = fault.detail();
        switch (fault.kind()) {
            case ALLOWED -> {
                // A second extension would break a unique key, and the call is meant to succeed.
                database.update("delete from purchase_order_extension where purchase_order_id = ?", id);
                database.update("update purchase_order set po_status = ? where id = ?", detail, id);
            }
            case REFUSED -> throw new WrongStatusException();
            case CRASH -> throw new IllegalStateException("No value present");
            case REFUSAL_WRITES -> afterwards(request, detail);
            case COLUMN_NOT_SAVED -> {
                Object old = database.queryForMap("select * from purchase_order where id = ?", id)
                        .get(detail);
                afterwards(request, "update purchase_order set " + detail + " = ? where id = ?", old, id);
            }
            case ROW_NOT_SAVED -> {
                Long last = database.queryForObject("select coalesce(max(id), 0) from " + detail, Long.class);
                afterwards(request, "delete from " + detail + " where id > ?", last);
            }
            case EXTENSION_NOT_REMOVED -> {
                var old = database.queryForMap("select * from purchase_order_extension");
                String insert =
                        "insert into purchase_order_extension (id, purchase_order_id, end_date) values (?, ?, ?)";
                afterwards(request, insert, old.get("id"), id, old.get("end_date"));
            }
            default -> throw new IllegalArgumentException(fault + " is no fault of a call");
        }
    }

    private void afterwards(HttpServletRequest request, String sql, Object... arguments) {
        request.setAttribute(AFTERWARDS, (Runnable) () -> database.update(sql, arguments));
    }

    private PurchaseOrderStatus stateOf(Object id) {
        return database
                .queryForList("select po_status from purchase_order where cast(id as varchar) = ?", String.class, id)
                .stream()
                .map(PurchaseOrderStatus::valueOf)
                .findFirst()
                .orElse(null);
    }
}
