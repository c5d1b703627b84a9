package probe;

import java.io.IOException;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Answers from another thread, after the handler has returned. */
@Controller
@RequestMapping("/desk")
class LaterController {

    private static final Executor LATER = CompletableFuture.delayedExecutor(30, TimeUnit.MILLISECONDS);

    @GetMapping("/callable")
    @ResponseBody
    Callable<Map<String, String>> callable() {
        return () -> Map.of("by", "callable");
    }

    @GetMapping("/callableFailed")
    Callable<String> callableFailed() {
        return LaterController::fail;
    }

    @GetMapping("/deferred")
    DeferredResult<ResponseEntity<Void>> deferred() {
        DeferredResult<ResponseEntity<Void>> result = new DeferredResult<>();
        LATER.execute(() -> result.setResult(ResponseEntity.accepted().build()));
        return result;
    }

    @GetMapping("/deferredFailed")
    DeferredResult<String> deferredFailed() {
        DeferredResult<String> result = new DeferredResult<>();
        LATER.execute(() -> result.setErrorResult(new IllegalStateException("too late")));
        return result;
    }

    @GetMapping("/never")
    DeferredResult<String> never() {
        return new DeferredResult<>();
    }

    @GetMapping("/future")
    @ResponseBody
    CompletableFuture<Map<String, String>> future() {
        return CompletableFuture.supplyAsync(() -> Map.of("by", "future"), LATER);
    }

    @GetMapping("/futureView")
    CompletableFuture<ModelAndView> futureView() {
        return CompletableFuture.supplyAsync(
                () -> new ModelAndView(DeskController.VIEW, "guest", DeskController.ADA), LATER);
    }

    @GetMapping("/futureFailed")
    CompletableFuture<String> futureFailed() {
        return CompletableFuture.supplyAsync(LaterController::fail, LATER);
    }

    @GetMapping("/futureHandled")
    CompletableFuture<String> futureHandled() {
        return CompletableFuture.supplyAsync(
                () -> {
                    throw new NoSuchElementException("no such guest");
                },
                LATER);
    }

    @GetMapping("/events")
    SseEmitter events() throws IOException {
        SseEmitter emitter = new SseEmitter();
        emitter.send(SseEmitter.event().name("count").id("1").data(Map.of("n", 1)));
        emitter.send(SseEmitter.event().comment("still here"));
        LATER.execute(() -> {
            send(emitter, "Gr\u00fc\u00dfe", "two\nlines");
            emitter.complete();
        });
        return emitter;
    }

    @GetMapping("/endless")
    SseEmitter endless() {
        SseEmitter emitter = new SseEmitter();
        send(emitter, "first");
        LATER.execute(() -> send(emitter, "second"));
        return emitter;
    }

    @GetMapping("/broken")
    SseEmitter broken() {
        SseEmitter emitter = new SseEmitter();
        send(emitter, "first");
        LATER.execute(() -> emitter.completeWithError(new IllegalStateException("the line is down")));
        return emitter;
    }

    @ExceptionHandler
    ResponseEntity<String> apologise(NoSuchElementException exception) {
        return ResponseEntity.ok().header("Content-Type", "text/plain").body(exception.getMessage());
    }

    private static void send(SseEmitter emitter, String... events) {
        try {
            for (String event : events) {
                SseEmitter.SseEventBuilder lines = SseEmitter.event();
                event.lines().forEach(lines::data);
                emitter.send(lines);
            }
        } catch (IOException | IllegalStateException e) {
            // The client has gone.
            emitter.completeWithError(e);
        }
    }

    private static String fail() {
        throw new IllegalStateException("too late");
    }
}
