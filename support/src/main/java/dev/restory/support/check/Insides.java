package dev.restory.support.check;

import dev.restory.support.check.Subject.Kind;
import dev.restory.support.http.Exchange;
import dev.restory.support.json.Json;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;

/** What only the server knows of a call: its view, model, session, handler and the like. */
public record Insides(Exchange exchange) {

    /** Why a form was shown again, which neither its status nor the start of its page tells. A line for each error. */
    public String describeFormErrors() {
        return model().values().stream()
                .flatMap(value ->
                        value instanceof BindingResult errors ? errors.getAllErrors().stream() : Stream.empty())
                .map(error -> error.getObjectName()
                        + (error instanceof FieldError onField ? "." + onField.getField() : "")
                        + ": " + error.getCode()
                        + (error.getDefaultMessage() == null ? "" : " (" + Json.brief(error.getDefaultMessage()) + ")"))
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    /** One of the application's objects, or {@link Json#ABSENT}. */
    Object find(Subject subject, Object shape) {
        Optional<MvcResult> result = exchange.result();
        Optional<Object> found = switch (subject.kind()) {
            case VIEW -> result.map(MvcResult::getModelAndView).map(ModelAndView::getViewName);
            case EXCEPTION ->
                Optional.ofNullable(exchange.exception())
                        .map(thrown -> thrown.getClass().getSimpleName());
            case HANDLER ->
                result.map(MvcResult::getHandler)
                        .or(() -> Optional.ofNullable(
                                exchange.request().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)))
                        .map(Insides::nameOf);
            default -> Optional.empty();
        };
        return subject.name().isEmpty()
                ? found.orElse(Json.ABSENT)
                : Beans.at(attributes(subject.kind()), subject.name(), shape);
    }

    private static String nameOf(Object handler) {
        return handler instanceof HandlerMethod method
                ? method.getBeanType().getSimpleName() + "."
                        + method.getMethod().getName()
                : handler.getClass().getSimpleName();
    }

    Map<String, Object> attributes(Kind kind) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        HttpSession session = exchange.request().getSession(false);
        if (kind == Kind.SESSION && session != null) {
            Collections.list(session.getAttributeNames())
                    .forEach(name -> attributes.put(name, session.getAttribute(name)));
        } else if (kind == Kind.FLASH) {
            exchange.result().map(MvcResult::getFlashMap).ifPresent(attributes::putAll);
        } else if (kind == Kind.MODEL) {
            attributes.putAll(model());
            attributes.keySet().removeIf(name -> name.startsWith(BindingResult.MODEL_KEY_PREFIX));
        } else if (kind == Kind.ERRORS) {
            // A request body that fails validation has no model, and its errors come with the exception.
            Stream.concat(model().values().stream(), Stream.ofNullable(exchange.exception()))
                    .forEach(value -> {
                        if (value instanceof BindingResult errors) {
                            attributes.put(errors.getObjectName(), errors);
                        }
                    });
        }
        return attributes;
    }

    private Map<String, Object> model() {
        return exchange.result()
                .map(MvcResult::getModelAndView)
                .map(ModelAndView::getModel)
                .orElse(Map.of());
    }

    /** For {@code owner} the fields that have errors, and for {@code owner.city} that field's codes. */
    Object errors(String path) {
        String[] names = path.split("\\.", 2);
        if (!(attributes(Kind.ERRORS).get(names[0]) instanceof BindingResult errors)) {
            return Json.ABSENT;
        }
        return names.length == 1
                ? Stream.concat(
                                errors.getFieldErrors().stream().map(FieldError::getField),
                                errors.getGlobalErrors().stream().map(error -> error.getCode()))
                        .distinct()
                        .toList()
                : errors.getFieldErrors(names[1]).stream()
                        .map(FieldError::getCode)
                        .toList();
    }
}
