package dev.restory.support.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.application.Stores;
import dev.restory.support.store.Redis;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.cache.configuration.MutableConfiguration;
import org.awaitility.Awaitility;
import org.ehcache.config.builders.ConfigurationBuilder;
import org.ehcache.impl.config.persistence.CacheManagerPersistenceConfiguration;
import org.ehcache.jsr107.EhcacheCachingProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.jcache.JCacheCacheManager;
import org.springframework.cache.support.CompositeCacheManager;
import org.springframework.cache.support.SimpleCacheManager;
import org.springframework.cache.transaction.TransactionAwareCacheManagerProxy;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.mock.env.MockEnvironment;

/** A Redis that holds a session beside a cache without a key prefix, and the caches that may be emptied. */
class CachesTest {

    private static final String REFUSAL = "may be shared beyond this JVM";

    private final LettuceConnectionFactory server = new LettuceConnectionFactory("127.0.0.1", Redis.port());
    private final GenericApplicationContext context = new GenericApplicationContext();
    private StringRedisTemplate redis;

    @BeforeEach
    void keepASession() {
        server.afterPropertiesSet();
        redis = new StringRedisTemplate(server);
        redis.opsForValue().set("session:ann", "kept");
    }

    @AfterEach
    void disconnect() {
        context.close();
        server.destroy();
    }

    static Stream<UnaryOperator<CacheManager>> wrappers() {
        return Stream.of(
                manager -> manager,
                TransactionAwareCacheManagerProxy::new,
                manager -> new CompositeCacheManager(new ConcurrentMapCacheManager("near"), manager),
                manager -> listing(manager.getCache("plants")),
                manager -> listing(new ConcurrentMapCache("twoLevels") {
                    @Override
                    public boolean invalidate() {
                        return manager.getCache("plants").invalidate() | super.invalidate();
                    }
                }));
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void redisIsRefusedAsTheApplicationStarts(UnaryOperator<CacheManager> wrapper) {
        assertThatThrownBy(() -> start(wrapper.apply(redisCaches())))
                .rootCause()
                .hasMessageContainingAll(REFUSAL, "'caches'", "spring.cache.type=simple", "<disposableDatabase>true");
        assertThat(redis.opsForValue().get("session:ann")).isEqualTo("kept");
    }

    @Test
    void aCacheThatComesLaterIsRefusedAtTheReset() {
        SimpleCacheManager caches = listing();
        start(caches);
        caches.setCaches(List.of(redisCaches().getCache("plants")));
        caches.initializeCaches();
        assertThatThrownBy(() -> Stores.of(context).reset(List.of())).hasMessageContaining(REFUSAL);
        assertThat(redis.opsForValue().get("session:ann")).isEqualTo("kept");
    }

    @Test
    void theWaiverLetsRedisBeEmptied() {
        context.setEnvironment(new MockEnvironment().withProperty("restory.disposableDatabase", "true"));
        CacheManager caches = redisCaches();
        start(caches);
        caches.getCache("plants");
        Stores.of(context).reset(List.of());
        Awaitility.await().until(() -> redis.opsForValue().get("session:ann") == null);
    }

    static Stream<CacheManager> localManagers() {
        return Stream.of(
                new ConcurrentMapCacheManager() {},
                new CaffeineCacheManager(),
                new TransactionAwareCacheManagerProxy(new CaffeineCacheManager()),
                ehcache(ConfigurationBuilder.newConfigurationBuilder()));
    }

    @ParameterizedTest
    @MethodSource("localManagers")
    void aCacheInsideTheJvmIsEmptied(CacheManager caches) {
        start(caches);
        caches.getCache("plants").put(1, "stale");
        Stores.of(context).reset(List.of());
        assertThat(caches.getCache("plants").get(1)).isNull();
    }

    @Test
    void anEhcacheOnDiskIsRefused(@TempDir Path folder) {
        JCacheCacheManager caches = ehcache(ConfigurationBuilder.newConfigurationBuilder()
                .withService(new CacheManagerPersistenceConfiguration(folder.toFile())));
        assertThatThrownBy(() -> start(caches)).rootCause().hasMessageContaining(REFUSAL);
        caches.getCacheManager().close();
    }

    /** Stands for the region factories of Redisson and Hazelcast. */
    public static final class RemoteRegions extends org.hibernate.cache.jcache.internal.JCacheRegionFactory {

        private static final long serialVersionUID = 1L;

        @Override
        protected javax.cache.CacheManager resolveCacheManager(
                org.hibernate.boot.spi.SessionFactoryOptions options, Map<String, Object> properties) {
            return org.mockito.Mockito.mock(javax.cache.CacheManager.class);
        }
    }

    @Test
    void aSecondLevelCacheThatIsNotKnownToBeLocalIsRefused() {
        SpringApplicationBuilder application = new SpringApplicationBuilder(DatabaseGuardTest.Notes.class)
                .web(WebApplicationType.NONE)
                .initializers(new DatabaseGuard())
                .properties(
                        "spring.jpa.properties.hibernate.cache.region.factory_class=" + RemoteRegions.class.getName());
        assertThatThrownBy(() -> application.run().close()).hasMessageContainingAll(REFUSAL, "second-level cache");
    }

    private void start(CacheManager caches) {
        context.registerBean("caches", CacheManager.class, () -> caches);
        new DatabaseGuard().initialize(context);
        context.refresh();
    }

    private CacheManager redisCaches() {
        return RedisCacheManager.builder(server)
                .cacheDefaults(RedisCacheConfiguration.defaultCacheConfig().disableKeyPrefix())
                .build();
    }

    private static SimpleCacheManager listing(Cache... caches) {
        SimpleCacheManager manager = new SimpleCacheManager();
        manager.setCaches(List.of(caches));
        return manager;
    }

    private static JCacheCacheManager ehcache(ConfigurationBuilder configuration) {
        var manager = new EhcacheCachingProvider().getCacheManager(URI.create("urn:plants"), configuration.build());
        manager.createCache("plants", new MutableConfiguration<>());
        return new JCacheCacheManager(manager);
    }
}
