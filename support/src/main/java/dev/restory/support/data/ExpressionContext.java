package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Wildcard;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.expression.AccessException;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.MethodExecutor;
import org.springframework.expression.MethodResolver;
import org.springframework.expression.PropertyAccessor;
import org.springframework.expression.TypedValue;
import org.springframework.expression.spel.support.ReflectiveMethodResolver;
import org.springframework.expression.spel.support.ReflectivePropertyAccessor;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/** What one evaluation of an expression sees: the scope's names, documents' fields, look-ups and {@code $toJson}. */
final class ExpressionContext extends StandardEvaluationContext {

    private static final List<PropertyAccessor> ACCESSORS = List.of(new Properties(), new ReflectivePropertyAccessor());
    private static final List<MethodResolver> METHODS = List.of(
            (context, target, name, types) -> function(target, name, types.size()), new ReflectiveMethodResolver());

    private final Scope scope;
    private final String source;
    private NoSuchDocumentException notFound;
    private boolean metAbsentValue;

    ExpressionContext(Scope scope, String source) {
        super(scope);
        this.scope = scope;
        this.source = source;
        setPropertyAccessors(ACCESSORS);
        setMethodResolvers(METHODS);
        setTypeComparator(Operators.COMPARATOR);
    }

    /** The last look-up that found nothing. It gives null, so that an expression can ask for that. */
    NoSuchDocumentException notFound() {
        return notFound;
    }

    boolean metAbsentValue() {
        return metAbsentValue;
    }

    /** Inside a selection, where a bare word is the item's field, a bound name is written {@code #name}. */
    @Override
    public Object lookupVariable(String name) {
        return present(scope.get(name));
    }

    /** Inside a selection, {@code caller} and {@code it} keep their meaning unless the item has such a field. */
    private boolean standsAlone(String name) {
        return ("caller".equals(name) || "it".equals(name))
                && !Pattern.compile("\\.\\s*" + name + "\\b").matcher(source).find();
    }

    private Object present(Object value) {
        metAbsentValue |= value == Json.ABSENT;
        return value == Json.ABSENT ? null : value instanceof Wildcard wildcard ? wildcard.plain() : value;
    }

    private static MethodExecutor function(Object target, String name, int arguments) {
        if ("$toJson".equals(name) && arguments == 1) {
            return (context, any, values) -> new TypedValue(new AsJson(Expression.json(values[0])));
        } else if (name.startsWith("$") && arguments > 0) {
            return (context, any, values) -> ((ExpressionContext) context).call(name, values);
        } else if (target instanceof Repository && !"findById".equals(name) && Query.isOne(name)) {
            return (context, repository, values) -> new TypedValue(
                    new Query(((ExpressionContext) context).scope.data(), ((Repository) repository).model())
                            .run(name, json(values)));
        } else if (target instanceof Repository && (arguments > 0) == (name.endsWith("One") || name.endsWith("Id"))) {
            return (context, repository, values) ->
                    new TypedValue(((ExpressionContext) context).lookUp((Repository) repository, name, values));
        }
        return null;
    }

    private static List<Object> json(Object[] values) {
        return Json.copyOfArray(Expression.json(Arrays.asList(values)));
    }

    private TypedValue call(String function, Object[] values) {
        List<Object> arguments = json(values);
        if (arguments.get(0) == null && metAbsentValue) {
            arguments.set(0, Json.ABSENT);
        }
        Object result = Functions.apply(function, arguments, scope);
        // $show gives null for a look-up that found nothing.
        notFound = function.equals("$show") ? null : notFound;
        return new TypedValue(result == Json.ABSENT ? null : result);
    }

    private Object lookUp(Repository repository, String method, Object[] arguments) {
        Model model = repository.model();
        if (arguments.length == 0) {
            return "count".equals(method)
                    ? repository.all().size()
                    : scope.data().findAll(model);
        }
        Object id = arguments.length == 1 ? Expression.json(arguments[0]) : repository.idOfParts(json(arguments));
        Document found = scope.data().find(new Reference(model, id));
        if (found == null) {
            notFound = new NoSuchDocumentException(model, id);
        }
        return found;
    }

    /** The result of {@code $toJson}. */
    record AsJson(Object value) {

        @Override
        public String toString() {
            return Json.write(value);
        }
    }

    private static final class Properties implements PropertyAccessor {

        @Override
        public Class<?>[] getSpecificTargetClasses() {
            return null;
        }

        @Override
        public boolean canRead(EvaluationContext context, Object target, String name) {
            return target instanceof Scope
                    || target instanceof Map
                    || name.startsWith("$")
                    || ((ExpressionContext) context).standsAlone(name);
        }

        @Override
        public TypedValue read(EvaluationContext evaluation, Object target, String name) throws AccessException {
            ExpressionContext context = (ExpressionContext) evaluation;
            if (name.startsWith("$")) {
                return new TypedValue(context.scope.data().named(name.substring(1)));
            } else if (target instanceof Map<?, ?> found && (found.containsKey(name) || !context.standsAlone(name))) {
                Map<?, ?> object =
                        found instanceof Document bare ? context.scope.data().completed(bare) : found;
                return new TypedValue(context.present(object.containsKey(name) ? object.get(name) : Json.ABSENT));
            }
            return new TypedValue(context.lookupVariable(name));
        }

        @Override
        public boolean canWrite(EvaluationContext context, Object target, String name) {
            return false;
        }

        @Override
        public void write(EvaluationContext context, Object target, String name, Object value) throws AccessException {
            throw new AccessException("an expression cannot change a document");
        }
    }
}
