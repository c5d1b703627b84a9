package com.example.pages;

import java.security.Principal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
class StaffController {

    private final BookingRepository bookings;

    StaffController(BookingRepository bookings) {
        this.bookings = bookings;
    }

    @GetMapping("/login")
    String login() {
        return "staff/login";
    }

    @GetMapping("/staff/bookings")
    String bookings(Principal user, Model model) {
        model.addAttribute("user", user.getName()).addAttribute("bookings", bookings.findAll());
        return "staff/bookings";
    }

    @DeleteMapping("/staff/bookings/{id}")
    @ResponseBody
    void cancel(@PathVariable long id) {
        bookings.deleteById(id);
    }
}
