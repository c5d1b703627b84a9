package probe;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;

/** A page and a form, with nested objects in the model. */
@Controller
class ShelfController implements ViewResolver {

    private static final String VIEW = "shelves/list";

    record Book(String title, int pages) {}

    record Shelf(String name, Book featured, List<Book> books) {}

    record ShelfForm(String name) {}

    @GetMapping("/shelves")
    String list(Model model) {
        Book atlas = new Book("Atlas", 90);
        model.addAttribute(
                "shelves",
                List.of(
                        new Shelf("top", atlas, List.of(atlas, new Book("Almanac", 40))),
                        new Shelf("low", null, List.of())));
        return VIEW;
    }

    @PostMapping("/shelves")
    String add(@ModelAttribute("shelf") ShelfForm shelf, BindingResult errors) {
        if ("top".equals(shelf.name())) {
            errors.rejectValue("name", "taken", "another shelf has this name");
            errors.reject("full");
        }
        return errors.hasErrors() ? VIEW : "redirect:/shelves";
    }

    @Override
    public View resolveViewName(String name, Locale locale) {
        if (!VIEW.equals(name)) {
            return null;
        }
        return new View() {
            @Override
            public String getContentType() {
                return "text/html";
            }

            @Override
            public void render(Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
                    throws IOException {
                response.setContentType("text/html;charset=UTF-8");
                response.getWriter().write("<html><head><title>Shelves</title></head><body></body></html>");
            }
        };
    }
}
