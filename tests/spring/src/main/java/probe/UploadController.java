package probe;

import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Shows the parts of a request in each way that a handler can ask for them. */
@RestController
class UploadController {

    @RequestMapping("/upload/file")
    Map<String, Object> file(@RequestParam List<MultipartFile> photo, @RequestParam(defaultValue = "") String caption)
            throws IOException {
        MultipartFile first = photo.get(0);
        return Map.of(
                "count",
                photo.size(),
                "name",
                first.getOriginalFilename(),
                "type",
                first.getContentType(),
                "hex",
                HexFormat.of().formatHex(first.getBytes()),
                "caption",
                caption);
    }

    @PostMapping("/upload/part")
    Map<String, Object> part(Part photo) throws IOException {
        return Map.of(
                "name",
                photo.getSubmittedFileName(),
                "hex",
                HexFormat.of().formatHex(photo.getInputStream().readAllBytes()));
    }

    @PostMapping("/upload/converted")
    Map<String, Object> converted(@RequestPart DeskController.Guest guest, @RequestPart String caption) {
        return Map.of("guest", guest, "caption", caption);
    }
}
