package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.store.Model;
import dev.restory.support.store.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
    private NoSuchDocumentException notFound;
    private boolean metAbsentValue;

    ExpressionContext(Scope scope) {
        super(scope);
        this.scope = scope;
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

    private Object present(Object value) {
        metAbsentValue |= value == Json.ABSENT;
        return value == Json.ABSENT ? null : value;
    }

    private static MethodExecutor function(Object target, String name, int arguments) {
        if ("$toJson".equals(name) && arguments == 1) {
            return (context, any, values) -> new TypedValue(new AsJson(Expression.json(values[0])));
        } else if (target instanceof Repository && (arguments > 0) == (name.endsWith("One") || name.endsWith("Id"))) {
            return (context, repository, values) ->
                    new TypedValue(((ExpressionContext) context).lookUp((Repository) repository, name, values));
        }
        return null;
    }

    private Object lookUp(Repository repository, String method, Object[] arguments) {
        Model model = repository.model();
        if (arguments.length == 0) {
            return "count".equals(method)
                    ? repository.all().size()
                    : scope.data().findAll(model);
        }
        Object id = arguments.length == 1
                ? Expression.json(arguments[0])
                : repository.idOfParts((List<?>) Expression.json(Arrays.asList(arguments)));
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
            return new Class<?>[] {Scope.class, Map.class};
        }

        @Override
        public boolean canRead(EvaluationContext context, Object target, String name) {
            return target instanceof Scope || target instanceof Map;
        }

        @Override
        public TypedValue read(EvaluationContext evaluation, Object target, String name) throws AccessException {
            ExpressionContext context = (ExpressionContext) evaluation;
            if (name.startsWith("$")) {
                return new TypedValue(context.scope.data().named(name.substring(1)));
            } else if (target instanceof Map<?, ?> object) {
                return new TypedValue(context.present(object.containsKey(name) ? object.get(name) : Json.ABSENT));
            } else if (target instanceof Scope) {
                return new TypedValue(context.lookupVariable(name));
            }
            throw new AccessException("not a document");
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
