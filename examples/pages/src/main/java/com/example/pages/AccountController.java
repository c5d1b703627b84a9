package com.example.pages;

import jakarta.servlet.http.HttpSession;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.util.HtmlUtils;

/** A visitor's account is only a name in the session, so any password will do. */
@Controller
@RequestMapping("/accounts")
class AccountController {

    private static final int ACTIVITY_KEPT = 100;

    public record Credentials(
            @NotBlank String username, @NotBlank String password) {}

    @GetMapping("/sign-in")
    String signInPage(@ModelAttribute Credentials credentials) {
        return "accounts/sign-in";
    }

    @PostMapping("/sign-in")
    String signIn(
            @Valid @ModelAttribute Credentials credentials,
            BindingResult errors,
            HttpSession session,
            RedirectAttributes redirect) {
        if (errors.hasErrors()) {
            return "accounts/sign-in";
        }
        session.setAttribute("user", credentials.username());
        redirect.addFlashAttribute("notice", "Welcome, " + credentials.username());
        return "redirect:/accounts/me";
    }

    @GetMapping(path = "/me", produces = MediaType.TEXT_HTML_VALUE)
    String me(@SessionAttribute(required = false) String user) {
        return user == null ? "redirect:/accounts/sign-in" : "accounts/me";
    }

    @GetMapping(path = "/me", produces = MediaType.APPLICATION_XML_VALUE)
    @ResponseBody
    String meAsXml(@SessionAttribute String user) {
        return "<account><name>" + HtmlUtils.htmlEscapeDecimal(user) + "</name></account>";
    }

    @PostMapping("/portrait")
    @ResponseBody
    @ResponseStatus(HttpStatus.CREATED)
    Map<String, Long> upload(@RequestParam MultipartFile portrait) {
        return Map.of("bytes", portrait.getSize());
    }

    @GetMapping("/activity")
    SseEmitter activity(@RequestParam int last) throws IOException {
        SseEmitter events = new SseEmitter();
        for (int n = 1; n <= Math.min(last, ACTIVITY_KEPT); n++) {
            events.send(Map.of("n", n), MediaType.APPLICATION_JSON);
        }
        events.complete();
        return events;
    }

    @PostMapping("/sign-out")
    String signOut(HttpSession session) {
        session.invalidate();
        return "redirect:/accounts/sign-in";
    }
}
