package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Wildcard;
import dev.restory.support.store.JavaValues;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.expression.ExpressionException;

/** A Spring expression of a feature. No other text is ever parsed as one. */
final class Expression implements Value {

    private static final Map<String, Expression> KNOWN = new ConcurrentHashMap<>();

    private final String source;
    private volatile org.springframework.expression.Expression parsed;

    private Expression(String source) {
        this.source = source;
    }

    static Expression of(String source) {
        return KNOWN.computeIfAbsent(source, Expression::new);
    }

    @Override
    public Object in(Scope scope) {
        return json(result(scope));
    }

    /** As part of a text, where {@code $toJson('a')} keeps its quotes. */
    Object inText(Scope scope) {
        Object result = result(scope);
        return result instanceof ExpressionContext.AsJson ? result.toString() : json(result);
    }

    @Override
    public String toString() {
        return "#{" + source + "}";
    }

    private Object result(Scope scope) {
        ExpressionContext context = new ExpressionContext(scope, source);
        try {
            if (parsed == null) {
                parsed = Operators.parse(source);
            }
            Object result = parsed.getValue(context);
            if (result == null && context.notFound() != null) {
                throw context.notFound();
            }
            return result == null && context.metAbsentValue() ? Json.ABSENT : result;
        } catch (NoSuchDocumentException e) {
            throw e;
        } catch (RuntimeException e) {
            if (context.notFound() != null) {
                throw context.notFound();
            } else if (e instanceof UnboundNameException unbound) {
                throw unbound.in(this);
            }
            String reason = e instanceof ExpressionException spel ? spel.getSimpleMessage() : e.getMessage();
            throw new IllegalArgumentException(this + " cannot be evaluated: " + reason, e);
        }
    }

    /** Documents stay what they are, so that they are stored as references. */
    static Object json(Object result) {
        if (result instanceof ExpressionContext.AsJson wrapped) {
            return wrapped.value();
        } else if (result instanceof Document || result instanceof Wildcard) {
            return result;
        } else if (result instanceof Collection<?> items) {
            return items.stream().map(Expression::json).toList();
        } else if (result instanceof Map<?, ?> map) {
            return Json.mapFields(map, (name, value) -> json(value));
        }
        return JavaValues.toJson(result);
    }
}
