package dev.restory.support.application.work;

import dev.restory.support.json.Json;
import dev.restory.support.json.Spelling;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Names and runs an application's jobs. Quartz is called by reflection, since few projects have it. */
public record Jobs(ApplicationContext context) {

    static final String QUARTZ = "org.quartz.Scheduler";

    static boolean isA(Object bean, String className) {
        return Stream.concat(
                        ClassUtils.getAllInterfacesAsSet(bean).stream(),
                        Stream.<Class<?>>iterate(bean.getClass(), Objects::nonNull, Class::getSuperclass))
                .anyMatch(type -> type.getName().equals(className));
    }

    /** Those that fire by themselves. */
    public List<String> running() {
        if (context.containsBean(PausedJobs.BEAN)) {
            return List.of();
        }
        Stream<String> methods = context.getBeansOfType(ScheduledTaskHolder.class).values().stream()
                .flatMap(holder -> holder.getScheduledTasks().stream())
                .map(task -> task.toString().replaceFirst("^.*?[.$]?([^.$]+\\.[^.]+)$", "$1"));
        Stream<String> classes =
                quartzJobs().map(job -> ((Class<?>) call(job.getValue(), "getJobClass")).getSimpleName() + ".execute");
        return Stream.concat(methods, classes).distinct().sorted().toList();
    }

    /** Runs a bean's method through its proxy, so that it has its transaction, or else a Quartz job. */
    public void run(String className, String methodName) {
        List<String> known = new ArrayList<>();
        List<Runnable> found = new ArrayList<>();
        boolean mayBeQuartz = methodName.matches("execute(Internal)?");
        for (String name : context.getBeanDefinitionNames()) {
            Class<?> type = name.startsWith("scopedTarget.") ? null : context.getType(name, false);
            if (type != null
                    && isNamed(ClassUtils.getUserClass(type), className, known)
                    && (!mayBeQuartz || ReflectionUtils.findMethod(type, methodName) != null)) {
                found.add(() -> invoke(context.getBean(name), className, methodName));
            }
        }
        quartzJobs()
                .filter(job -> found.isEmpty()
                        && mayBeQuartz
                        && isNamed((Class<?>) call(job.getValue(), "getJobClass"), className, known))
                .findFirst()
                .ifPresent(job -> found.add(() -> execute(job.getKey(), job.getValue())));
        if (found.size() != 1) {
            throw new IllegalArgumentException(
                    found.isEmpty()
                            ? "the application has no bean or Quartz job " + className + "; "
                                    + Spelling.suggest(ClassUtils.getShortName(className), known)
                            : "several beans are a " + className + "; write the class with its package");
        }
        found.get(0).run();
    }

    private static boolean isNamed(Class<?> type, String name, List<String> known) {
        if (!type.getName().startsWith("org.springframework.")) {
            known.add(type.getSimpleName());
        }
        return name.equals(type.getSimpleName()) || name.equals(type.getCanonicalName());
    }

    private static void invoke(Object bean, String className, String methodName) {
        Class<?> type = ClassUtils.getUserClass(bean);
        Method method = ReflectionUtils.findMethod(type, methodName);
        if (method == null) {
            List<String> known = Stream.of(type.getDeclaredMethods())
                    .filter(it -> it.getParameterCount() == 0 && !it.isSynthetic())
                    .map(Method::getName)
                    .toList();
            throw new IllegalArgumentException(className + " has no method " + methodName + " without parameters; "
                    + Spelling.suggest(methodName, known));
        }
        invoke(method, bean);
    }

    private static void invoke(Method method, Object job, Object... arguments) {
        try {
            ReflectionUtils.makeAccessible(method);
            method.invoke(job, arguments);
        } catch (InvocationTargetException e) {
            throw new IllegalArgumentException(
                    "the job threw " + Json.brief(e.getCause().toString()), e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException("the job cannot be called: " + e.getMessage(), e);
        }
    }

    /** Each job's scheduler and its {@code JobDetail}. */
    private Stream<Map.Entry<Object, Object>> quartzJobs() {
        if (!ClassUtils.isPresent(QUARTZ, context.getClassLoader())) {
            return Stream.empty();
        }
        Object everyGroup =
                ReflectionTestUtils.invokeMethod(type("org.quartz.impl.matchers.GroupMatcher"), "anyJobGroup");
        return context.getBeansOfType(type(QUARTZ)).values().stream()
                .flatMap(scheduler -> ((Set<?>) call(scheduler, "getJobKeys", everyGroup))
                        .stream()
                                .map(key ->
                                        Map.<Object, Object>entry(scheduler, call(scheduler, "getJobDetail", key))));
    }

    /** A scheduler that is paused fires nothing, so the job runs here, with as much of a context as jobs usually read. */
    private void execute(Object scheduler, Object detail) {
        Object job = context.getAutowireCapableBeanFactory().createBean((Class<?>) call(detail, "getJobClass"));
        Object data = call(detail, "getJobDataMap");
        Date now = new Date();
        InvocationHandler answers = (proxy, method, arguments) -> switch (method.getName()) {
            case "getScheduler" -> scheduler;
            case "getJobDetail" -> detail;
            case "getJobInstance" -> job;
            case "getMergedJobDataMap" -> data;
            case "getFireTime" -> now;
            case "isRecovering" -> false;
            case "getRefireCount" -> 0;
            default -> null;
        };
        Class<?> kind = type("org.quartz.JobExecutionContext");
        Object firing = Proxy.newProxyInstance(kind.getClassLoader(), new Class<?>[] {kind}, answers);
        invoke(ClassUtils.getMethod(type("org.quartz.Job"), "execute", kind), job, firing);
    }

    private Class<?> type(String name) {
        return ClassUtils.resolveClassName(name, context.getClassLoader());
    }

    private static Object call(Object target, String method, Object... arguments) {
        return ReflectionTestUtils.invokeMethod(target, method, arguments);
    }
}
