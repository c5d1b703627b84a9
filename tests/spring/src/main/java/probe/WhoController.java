package probe;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class WhoController {

    record Who(String name, String desk) {}

    @RequestMapping("/{area:site|api|spa}/who")
    Who who(Principal principal, HttpServletRequest request) {
        return new Who(principal == null ? null : principal.getName(), request.getHeader("X-Desk"));
    }
}
