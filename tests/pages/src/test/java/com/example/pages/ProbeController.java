package com.example.pages;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** Pages that the example has no use for. It is in the example's package so that scanning finds it. */
@Controller
@RequestMapping("/probe")
public class ProbeController {

    /** The system properties in which a test names the port of its server, and the URL of its file. */
    public static final String PORT = "probe.port";

    public static final String FILE = "probe.file";

    @GetMapping("/other-hosts")
    String otherHosts(Model model) {
        model.addAttribute("host", "http://127.0.0.1:" + System.getProperty(PORT));
        model.addAttribute("port", "http://localhost:" + System.getProperty(PORT));
        model.addAttribute("file", System.getProperty(FILE));
        return "other-hosts";
    }

    @GetMapping("/away")
    String away() {
        return "redirect:http://127.0.0.1:" + System.getProperty(PORT) + "/redirect";
    }

    @GetMapping("/controls")
    String controls() {
        return "controls";
    }

    /** Takes longer than a step waits for scripts to start. */
    @GetMapping("/slow")
    @ResponseBody
    String slow() throws InterruptedException {
        Thread.sleep(1_200);
        return "Answered";
    }

    @RequestMapping("/echo")
    @ResponseBody
    Map<String, String[]> echo(HttpServletRequest request) {
        return request.getParameterMap();
    }
}
