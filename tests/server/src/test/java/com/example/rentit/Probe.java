package com.example.rentit;

import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.view.RedirectView;

/** Routes on which a server and MockMvc differ. */
@RestController
class Probe {

    @PostMapping("/photos")
    Map<String, Object> upload(MultipartFile photo) {
        return Map.of("bytes", photo.getSize(), "name", photo.getOriginalFilename());
    }

    @GetMapping("/words/{word}")
    Map<String, Object> word(@PathVariable String word) {
        return Map.of("word", word);
    }

    @GetMapping("/away")
    RedirectView away() {
        return new RedirectView("http://elsewhere.invalid/");
    }

    @GetMapping("/ticks")
    SseEmitter ticks() throws Exception {
        SseEmitter endless = new SseEmitter(2_000L);
        endless.send("one");
        return endless;
    }
}
