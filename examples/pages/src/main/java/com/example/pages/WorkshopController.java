package com.example.pages;

import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
@RequestMapping("/workshops")
class WorkshopController {

    private static final int PLACES = 12;

    private final BookingRepository bookings;

    WorkshopController(BookingRepository bookings) {
        this.bookings = bookings;
    }

    @GetMapping
    String list(Model model) {
        model.addAttribute("workshops", List.of("Pottery", "Weaving"));
        return "workshops/list";
    }

    @GetMapping("/book")
    String form(@ModelAttribute("booking") BookingForm form) {
        return "workshops/book";
    }

    @PostMapping("/book")
    String book(@Valid @ModelAttribute("booking") BookingForm form, BindingResult errors, RedirectAttributes redirect) {
        if (errors.hasErrors()) {
            return "workshops/book";
        }
        bookings.save(new Booking(form));
        redirect.addFlashAttribute("notice", form.workshop() + " is booked for " + form.name());
        return "redirect:/workshops";
    }

    @GetMapping("/places")
    @ResponseBody
    Map<String, Long> places(@RequestParam String workshop) {
        return Map.of("free", PLACES - bookings.countByWorkshop(workshop));
    }
}
