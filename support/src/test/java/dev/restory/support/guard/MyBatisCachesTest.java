package dev.restory.support.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.application.Stores;
import java.util.List;
import org.apache.ibatis.cache.Cache;
import org.apache.ibatis.cache.impl.PerpetualCache;
import org.apache.ibatis.mapping.CacheBuilder;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.GenericApplicationContext;

class MyBatisCachesTest {

    /** Stands for one on a server. */
    public static class Remote extends PerpetualCache {

        public Remote(String id) {
            super(id);
        }
    }

    private final GenericApplicationContext context = new GenericApplicationContext();

    private Cache filled(Class<? extends Cache> type) {
        Configuration configuration = new Configuration();
        Cache cache = new CacheBuilder("a.Mapper").implementation(type).build();
        configuration.addCache(cache);
        configuration.addCache(new CacheBuilder("b.Mapper").build());
        cache.putObject("key", "stale");
        context.registerBean(SqlSessionFactory.class, () -> new SqlSessionFactoryBuilder().build(configuration));
        context.refresh();
        return cache;
    }

    @Test
    void aResetEmptiesOneInTheJvm() {
        Cache cache = filled(PerpetualCache.class);
        Stores.of(context).reset(List.of());
        assertThat(cache.getObject("key")).isNull();
    }

    @Test
    void anyOtherIsRefusedUntouched() {
        Cache cache = filled(Remote.class);
        assertThatThrownBy(() -> Stores.of(context).reset(List.of()))
                .hasMessageContaining("the MyBatis cache a.Mapper");
        assertThat(cache.getObject("key")).isEqualTo("stale");
    }
}
