package dev.restory.support.data;

import dev.restory.support.json.Spelling;
import java.util.Collection;

/** A value reads a name that nothing has bound. */
public final class UnboundNameException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    private final String name;

    UnboundNameException(String name, Collection<String> bound) {
        this(name, "nothing is bound to '" + name + "'; " + Spelling.suggest(name, bound));
    }

    private UnboundNameException(String name, String message) {
        super(message);
        this.name = name;
    }

    UnboundNameException in(Expression expression) {
        return new UnboundNameException(name, expression + " cannot be evaluated: " + getMessage());
    }

    public String name() {
        return name;
    }
}
