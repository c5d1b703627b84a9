package dev.restory.support.feature;

import dev.restory.support.check.Subject;
import dev.restory.support.check.Subjects;

/** One step of the recipe of a mock's answer. The generator has put the steps in order. */
public record AnswerStep(Mode mode, Subject subject, Object value) {

    /** What a step does to its subject. */
    public enum Mode {
        SHOW,
        SET,
        ADD
    }

    /** Gives the body, until a later step sets one. */
    public static AnswerStep show(Object value) {
        return new AnswerStep(Mode.SHOW, Subjects.response(), value);
    }

    /** Gives the subject its value. A body that is set already only gains what it lacks, and a field stays as it is. */
    public static AnswerStep set(Subject subject, Object value) {
        return new AnswerStep(Mode.SET, subject, value);
    }

    /** Makes the subject contain the value. */
    public static AnswerStep add(Subject subject, Object value) {
        return new AnswerStep(Mode.ADD, subject, value);
    }
}
