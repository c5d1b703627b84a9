package dev.restory.support.mockmvc;

import dev.restory.support.json.Json;
import dev.restory.support.transport.ServerSide;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;

/** What MockMvc keeps of a call. */
record MockMvcServerSide(HttpServletRequest request, AsyncResult call) implements ServerSide {

    private Optional<MvcResult> result() {
        return Optional.ofNullable(call.result());
    }

    @Override
    public String view() {
        return result().map(MvcResult::getModelAndView)
                .map(ModelAndView::getViewName)
                .orElse(null);
    }

    @Override
    public String forward() {
        return result().map(result -> result.getResponse().getForwardedUrl()).orElse(null);
    }

    @Override
    public String handler() {
        Object handler = result().map(MvcResult::getHandler)
                .orElse(request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE));
        if (handler instanceof HandlerMethod method) {
            return method.getBeanType().getSimpleName() + "."
                    + method.getMethod().getName();
        }
        return handler == null ? null : handler.getClass().getSimpleName();
    }

    @Override
    public Throwable exception() {
        call.await(() -> false);
        Throwable thrown =
                call.unhandled() != null ? call.unhandled() : call.result().getResolvedException();
        while ((thrown instanceof ServletException || thrown instanceof CompletionException)
                && thrown.getCause() != null) {
            thrown = thrown.getCause();
        }
        return thrown;
    }

    @Override
    public Map<String, Object> model() {
        Map<String, Object> model = new LinkedHashMap<>(wholeModel());
        model.keySet().removeIf(name -> name.startsWith(BindingResult.MODEL_KEY_PREFIX));
        return model;
    }

    private Map<String, Object> wholeModel() {
        return result().map(MvcResult::getModelAndView)
                .map(ModelAndView::getModel)
                .orElse(Map.of());
    }

    @Override
    public Map<String, Object> flash() {
        return Json.copyOfObject(result().map(MvcResult::getFlashMap).orElse(null));
    }

    @Override
    public Map<String, Object> session() {
        return ServletRequests.session(request);
    }

    @Override
    public Object requestAttribute(String name) {
        return request.getAttribute(name);
    }

    @Override
    public Set<String> forms() {
        return validations().keySet();
    }

    /** A request body that fails validation has no model, and its errors come with the exception. */
    private Map<String, BindingResult> validations() {
        Map<String, BindingResult> all = new LinkedHashMap<>();
        Stream.concat(wholeModel().values().stream(), Stream.ofNullable(exception()))
                .forEach(value -> {
                    if (value instanceof BindingResult errors) {
                        all.put(errors.getObjectName(), errors);
                    }
                });
        return all;
    }

    @Override
    public List<String> errors(String form, String field) {
        BindingResult errors = validations().get(form);
        if (field != null) {
            return errors.getFieldErrors(field).stream()
                    .map(FieldError::getCode)
                    .toList();
        }
        return Stream.concat(
                        errors.getFieldErrors().stream().map(FieldError::getField),
                        errors.getGlobalErrors().stream().map(error -> error.getCode()))
                .distinct()
                .toList();
    }

    @Override
    public String describeFormErrors() {
        return wholeModel().values().stream()
                .flatMap(value ->
                        value instanceof BindingResult errors ? errors.getAllErrors().stream() : Stream.empty())
                .map(error -> error.getObjectName()
                        + (error instanceof FieldError onField ? "." + onField.getField() : "") + ": " + error.getCode()
                        + (error.getDefaultMessage() == null ? "" : " (" + Json.brief(error.getDefaultMessage()) + ")"))
                .sorted()
                .collect(Collectors.joining("\n"));
    }
}
