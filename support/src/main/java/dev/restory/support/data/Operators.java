package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Moments;
import dev.restory.support.store.JavaValues;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Date;
import java.util.function.Function;
import org.springframework.expression.TypedValue;
import org.springframework.expression.spel.ExpressionState;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.ast.OpDivide;
import org.springframework.expression.spel.ast.OpEQ;
import org.springframework.expression.spel.ast.OpNE;
import org.springframework.expression.spel.ast.Operator;
import org.springframework.expression.spel.ast.SpelNodeImpl;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardTypeComparator;
import org.springframework.test.util.ReflectionTestUtils;

/** Where a feature's operators differ from SpEL's own: a quotient keeps its digits, and times compare as times. */
final class Operators {

    /** A document's times are text, which compares with {@code today} and {@code now}. Null has no order. */
    static final StandardTypeComparator COMPARATOR = new StandardTypeComparator() {
        @Override
        public boolean canCompare(Object left, Object right) {
            return left != null && right != null && super.canCompare(left, right);
        }

        @Override
        public int compare(Object left, Object right) {
            if (left == null || right == null) {
                throw new IllegalArgumentException("an absent value is neither less nor greater");
            }
            return timeAsText(left) instanceof String a && timeAsText(right) instanceof String b
                    ? Moments.compare(a, b)
                    : super.compare(left, right);
        }
    };

    private Operators() {}

    /** SpEL has no hook for these operators, so their nodes are replaced in the parsed tree. */
    static SpelExpression parse(String source) {
        SpelExpression parsed = new SpelExpressionParser().parseRaw(source);
        Object configuration = ReflectionTestUtils.getField(parsed, "configuration");
        return new SpelExpression(
                source, replaced((SpelNodeImpl) parsed.getAST()), (SpelParserConfiguration) configuration);
    }

    private static SpelNodeImpl replaced(SpelNodeImpl node) {
        SpelNodeImpl[] children = (SpelNodeImpl[]) ReflectionTestUtils.getField(node, SpelNodeImpl.class, "children");
        Arrays.setAll(children, at -> replaced(children[at]));
        if (node instanceof OpDivide) {
            return new Node(
                    node, state -> divide(node, children[0].getValue(state), children[1].getValue(state), state));
        } else if (node instanceof OpEQ || node instanceof OpNE) {
            return new Node(
                    node,
                    state -> node instanceof OpEQ
                            == areEqual(children[0].getValue(state), children[1].getValue(state), state));
        }
        return node;
    }

    private static Object divide(SpelNodeImpl at, Object left, Object right, ExpressionState state) {
        if (left instanceof Number a
                && right instanceof Number b
                && (a instanceof BigDecimal || b instanceof BigDecimal)) {
            BigDecimal quotient = Json.decimal(a).divide(Json.decimal(b), MathContext.DECIMAL128);
            return quotient.setScale(Math.max(
                    quotient.scale(),
                    Math.max(Json.decimal(a).scale(), Json.decimal(b).scale())));
        }
        return new OpDivide(
                        at.getStartPosition(),
                        at.getEndPosition(),
                        new Node(at, any -> left),
                        new Node(at, any -> right))
                .getValue(state);
    }

    private static boolean areEqual(Object left, Object right, ExpressionState state) {
        return timeAsText(left) instanceof String a && timeAsText(right) instanceof String b
                ? Moments.compare(a, b) == 0
                : Operator.equalityCheck(state.getEvaluationContext(), left, right);
    }

    private static Object timeAsText(Object value) {
        return value instanceof Temporal || value instanceof Date ? JavaValues.toJson(value) : value;
    }

    private static final class Node extends SpelNodeImpl {

        private final SpelNodeImpl original;
        private final Function<ExpressionState, Object> value;

        Node(SpelNodeImpl original, Function<ExpressionState, Object> value) {
            super(original.getStartPosition(), original.getEndPosition());
            this.original = original;
            this.value = value;
        }

        @Override
        public TypedValue getValueInternal(ExpressionState state) {
            return new TypedValue(value.apply(state));
        }

        @Override
        public String toStringAST() {
            return original.toStringAST();
        }
    }
}
