package probe;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.NoSuchElementException;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** A handler for each subject of a check. */
@Controller
@RequestMapping("/desk")
class DeskController {

    static final String VIEW = "shelves/list";
    static final Guest ADA = new Guest("Ada", 36);

    record Guest(String name, Integer age) {}

    static class GuestForm {
        private String name;
        private Integer age;
    }

    @InitBinder
    void bindFields(WebDataBinder binder) {
        binder.initDirectFieldAccess();
    }

    @GetMapping("/cookies")
    void cookies(HttpServletResponse response) {
        response.addCookie(new Cookie("theme", "light"));
        response.addCookie(new Cookie("theme", "dark"));
        response.addHeader("Set-Cookie", "visits=3; Path=/echo; HttpOnly");
        response.addHeader("Set-Cookie", "near=1; Path=/ech");
        response.addHeader("Set-Cookie", "old=; Max-Age=0");
        response.addHeader("Set-Cookie", "stale=; Expires=Thu, 01 Jan 1970 00:00:10 GMT");
    }

    @GetMapping("/links")
    ResponseEntity<String> links() {
        return ResponseEntity.ok()
                .header("Content-Type", "application/hal+json")
                .header("Link", "</help>; rel=\"help\"")
                .body("""
                        {"_links": {"self": {"href": "http://localhost/desk/links"}, "next": {"href": "/desk/links?page=2"}}}""");
    }

    @GetMapping(path = "/xml", produces = "application/xml;charset=UTF-8")
    @ResponseBody
    String xml() {
        return """
                <feed xmlns="urn:feed" xmlns:g="urn:geo"><title>Gr\u00fc\u00dfe</title>
                <entry id="1"><g:lat>61.1</g:lat></entry><entry id="2"><g:lat>61.2</g:lat></entry></feed>""";
    }

    @GetMapping("/page")
    String page(Model model) {
        model.addAttribute("guest", ADA);
        return VIEW;
    }

    @GetMapping("/form")
    String form(@ModelAttribute("guest") GuestForm guest, BindingResult errors) {
        if (guest.name == null) {
            errors.rejectValue("name", "required");
        }
        return VIEW;
    }

    @GetMapping("/forward")
    String forward() {
        return "forward:/desk/page";
    }

    @GetMapping("/leave")
    String leave(HttpSession session, RedirectAttributes attributes) {
        session.setAttribute("guest", ADA);
        attributes.addFlashAttribute("notice", "Saved").addAttribute("from", "leave");
        return "redirect:/desk/page";
    }

    @GetMapping("/forget")
    void forget(HttpSession session, HttpServletResponse response) {
        session.invalidate();
        response.addHeader("Set-Cookie", "theme=; Max-Age=0");
    }

    @GetMapping("/handled")
    String handled() {
        throw new NoSuchElementException("no such guest");
    }

    @GetMapping("/throwing")
    String throwing() {
        throw new IllegalStateException("the desk is closed");
    }

    @ExceptionHandler
    ResponseEntity<String> apologise(NoSuchElementException exception) {
        return ResponseEntity.ok().header("Content-Type", "text/plain").body(exception.getMessage());
    }
}
