package dev.restory.support.guard;

import java.util.Collection;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** The second-level caches of MyBatis, which few projects have to compile against. */
public final class MyBatisCaches {

    private static final String FACTORY = "org.apache.ibatis.session.SqlSessionFactory";

    private MyBatisCaches() {}

    /** Empties them, after a last look. */
    public static void clearAll(ApplicationContext context) {
        inspect(context, DatabaseGuard.admissionOf(context));
        of(context).forEach(cache -> Members.call(cache, "clear"));
    }

    static void inspect(ApplicationContext context, Admission admission) {
        for (Object cache : of(context)) {
            Object inner = cache;
            while (inner.getClass().getName().startsWith("org.apache.ibatis.cache.decorators.")) {
                inner = Members.field(inner, "delegate");
            }
            if (!inner.getClass().getName().equals("org.apache.ibatis.cache.impl.PerpetualCache")) {
                admission.refuseCache(inner.getClass().getName(), "the MyBatis cache " + Members.call(cache, "getId"));
            }
        }
    }

    /** The configuration also lists a marker for each short name that several caches share. */
    private static List<Object> of(ApplicationContext context) {
        if (!ClassUtils.isPresent(FACTORY, context.getClassLoader())) {
            return List.of();
        }
        return context.getBeansOfType(ClassUtils.resolveClassName(FACTORY, context.getClassLoader())).values().stream()
                .<Object>flatMap(factory ->
                        ((Collection<?>) Members.call(Members.call(factory, "getConfiguration"), "getCaches")).stream())
                .filter(cache -> Members.call(cache, "getId") != null)
                .toList();
    }
}
