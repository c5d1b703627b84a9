package dev.restory.support.feature;

import dev.restory.support.check.Check;
import dev.restory.support.data.Scope;
import java.util.Optional;

/** A step that is about neither the request nor the response: a stub, or a verification. */
public interface Step {

    /** Empty if all is well. Throws an {@link IllegalArgumentException} if the step names what does not exist. */
    Optional<Check.Mismatch> take(Hooks hooks, Scope scope);
}
