package probe;

import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;

import dev.restory.support.application.MockMvcHook;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.stereotype.Component;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;

/** A hook as a bean. Its filter audits the library, and a request that asks for an audit must get one. */
@Component
class AuditHook implements MockMvcHook {

    @Override
    public void customize(ConfigurableMockMvcBuilder<?> builder) {
        Filter audit = (request, response, chain) -> {
            ((HttpServletResponse) response).addHeader("X-Audit", "done");
            chain.doFilter(request, response);
        };
        builder.addFilter(audit, "/library/*");
        builder.alwaysExpect(result -> {
            if (result.getRequest().getHeader("X-Audit") != null) {
                header().string("X-Audit", "done").match(result);
            }
        });
    }
}
