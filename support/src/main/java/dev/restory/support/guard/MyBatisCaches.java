package dev.restory.support.guard;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** The second-level caches of MyBatis, which few projects have to compile against. */
public final class MyBatisCaches {

    private static final String FACTORY = "org.apache.ibatis.session.SqlSessionFactory";

    /** A search for a class that is not there opens every jar, and each reset would make two. */
    private static final Map<ClassLoader, Boolean> HAS_MYBATIS = Collections.synchronizedMap(new WeakHashMap<>());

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
        if (!HAS_MYBATIS.computeIfAbsent(context.getClassLoader(), loader -> ClassUtils.isPresent(FACTORY, loader))) {
            return List.of();
        }
        return context.getBeansOfType(ClassUtils.resolveClassName(FACTORY, context.getClassLoader())).values().stream()
                .<Object>flatMap(factory ->
                        ((Collection<?>) Members.call(Members.call(factory, "getConfiguration"), "getCaches")).stream())
                .filter(cache -> Members.call(cache, "getId") != null)
                .toList();
    }
}
