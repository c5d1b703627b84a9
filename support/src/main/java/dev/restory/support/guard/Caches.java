package dev.restory.support.guard;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.support.CompositeCacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Refuses a cache unless it is known to live in this JVM alone. Emptying any other may take more than the cache: without
 * a key prefix, Redis loses every key.
 */
final class Caches implements BeanPostProcessor {

    /** The libraries whose caches are on the heap. Hazelcast's and Redisson's are maps too, so no interface tells. */
    private static final List<String> IN_MEMORY = List.of(
            "java.util.",
            "com.github.benmanes.caffeine.",
            "com.google.common.",
            "org.cache2k.",
            "org.springframework.util.",
            "org.springframework.cache.support.NoOp");

    /** The adapters that do nothing but pass a call on to such a cache. */
    private static final List<String> ADAPTERS = List.of("org.springframework.cache.", "org.cache2k.");

    /** The managers that make no other caches than those, whatever name they are asked for. */
    private static final List<String> LOCAL_MANAGERS = List.of(
            "org.springframework.cache.concurrent.",
            "org.springframework.cache.caffeine.",
            "org.springframework.cache.support.NoOp",
            "org.springframework.cache.support.Simple",
            "org.cache2k.");

    private final Admission admission;

    Caches(Admission admission) {
        this.admission = admission;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof CacheManager manager) {
            inspect(manager, "the bean '" + name + "'");
        }
        return bean;
    }

    /** Spring's caches, and the second-level caches of Hibernate. */
    void inspectAll(ApplicationContext context) {
        context.getBeansOfType(CacheManager.class)
                .forEach((name, manager) -> inspect(manager, "the bean '" + name + "'"));
        MyBatisCaches.inspect(context, admission);
        String factory = "jakarta.persistence.EntityManagerFactory";
        if (ClassUtils.isPresent(factory, context.getClassLoader())) {
            context.getBeansOfType(ClassUtils.resolveClassName(factory, context.getClassLoader()))
                    .forEach((name, bean) -> inspectRegions(
                            Members.call(Members.call(bean, "getCache"), "getRegionFactory"),
                            "the second-level cache of the bean '" + name + "'"));
        }
    }

    private void inspectRegions(Object regions, String origin) {
        boolean isLocal = regions == null
                || regions.getClass().getName().matches("org\\.hibernate\\..*\\.(No)?CachingRegionFactory")
                || isLocalJCache(Members.field(regions, "cacheManager"));
        if (!isLocal) {
            admission.refuseCache(regions.getClass().getName(), origin);
        }
    }

    private void inspect(CacheManager bean, String origin) {
        CacheManager manager = AopProxyUtils.getSingletonTarget(bean) instanceof CacheManager target ? target : bean;
        if (Members.field(manager, "targetCacheManager") instanceof CacheManager target) {
            inspect(target, origin);
        } else if (manager instanceof CompositeCacheManager) {
            ((Collection<?>) Members.field(manager, "cacheManagers"))
                    .forEach(part -> inspect((CacheManager) part, origin));
        } else if (!isInAContainer(manager)) {
            // A manager that makes its caches on demand has none to show yet.
            boolean isKnown = startsWithAny(nearestLibraryClass(manager), LOCAL_MANAGERS)
                    || isLocalJCache(Members.call(manager, "getCacheManager"));
            Collection<String> names = manager.getCacheNames();
            if (names.isEmpty()
                    ? !isKnown
                    : !names.stream().map(manager::getCache).allMatch(Caches::isLocal)) {
                admission.refuseCache(manager.getClass().getName(), origin);
            }
        }
    }

    private boolean isInAContainer(CacheManager manager) {
        Object redis = Members.field(Members.field(manager, "cacheWriter"), "connectionFactory");
        return manager.getClass().getName().equals("org.springframework.data.redis.cache.RedisCacheManager")
                && Members.call(redis, "getClusterConfiguration") == null
                && Members.call(redis, "getSentinelConfiguration") == null
                && admission
                        .containers()
                        .isAt(Members.call(redis, "getHostName") + ":" + Members.call(redis, "getPort"));
    }

    private static boolean isLocal(Cache cache) {
        if (cache == null) {
            return true;
        }
        // A cache in two levels shows the near one, and empties both.
        boolean passesOn = Stream.of("clear", "invalidate")
                .map(name -> ClassUtils.getMethod(cache.getClass(), name).getDeclaringClass())
                .allMatch(type -> startsWithAny(type, ADAPTERS));
        if (!passesOn) {
            return false;
        } else if (Members.call(cache, "getTargetCache") instanceof Cache target) {
            return isLocal(target);
        }
        Object store = cache.getNativeCache();
        Object jcache = Members.call(store, "getCacheManager");
        return startsWithAny(store.getClass(), IN_MEMORY) || isLocalJCache(jcache);
    }

    /** Ehcache may also keep its entries on a disk or in a cluster. */
    private static boolean isLocalJCache(Object manager) {
        if (manager == null || !manager.getClass().getName().startsWith("org.ehcache.jsr107.")) {
            return manager != null && startsWithAny(manager.getClass(), IN_MEMORY);
        }
        Object configuration = Members.call(Members.field(manager, "ehCacheManager"), "getRuntimeConfiguration");
        return Members.call(configuration, "getServiceCreationConfigurations") instanceof Collection<?> services
                && services.stream()
                        .noneMatch(service -> service.getClass().getName().matches(".*(Cluster|Persistence).*"));
    }

    /** Applications extend a manager in order to set it up. */
    private static Class<?> nearestLibraryClass(Object manager) {
        Class<?> type = manager.getClass();
        while (!startsWithAny(type, List.of("org.springframework.", "org.cache2k.", "java."))) {
            type = type.getSuperclass();
        }
        return type;
    }

    private static boolean startsWithAny(Class<?> type, List<String> prefixes) {
        return prefixes.stream().anyMatch(type.getName()::startsWith);
    }
}
