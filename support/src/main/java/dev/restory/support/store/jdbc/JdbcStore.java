package dev.restory.support.store.jdbc;

import dev.restory.support.store.Row;
import dev.restory.support.store.Table;
import dev.restory.support.store.crud.Mapping;
import dev.restory.support.store.crud.RepositoryStore;
import dev.restory.support.store.crud.Root;
import java.sql.SQLException;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.data.jdbc.repository.support.SimpleJdbcRepository;
import org.springframework.data.relational.core.mapping.RelationalMappingContext;

/** The aggregates that have a Spring Data JDBC repository, in any of the application's databases. */
public final class JdbcStore extends RepositoryStore {

    private final ApplicationContext context;
    private final Map<Root, Database> byRoot = new ConcurrentHashMap<>();
    private final Map<DataSource, Database> bySource = new ConcurrentHashMap<>();

    public JdbcStore(ApplicationContext context) {
        super(context, SimpleJdbcRepository.class::isInstance);
        this.context = context;
    }

    @Override
    protected Mapping newMapping(Root root) {
        return new Mapping(root.part(RelationalMappingContext.class)) {
            @Override
            protected boolean isLink(Class<?> type) {
                return AggregateReference.class.isAssignableFrom(type);
            }

            @Override
            protected Object fromJson(Object json, ResolvableType type) {
                return json != null && isLink(type.toClass())
                        ? AggregateReference.to(super.fromJson(
                                json, type.as(AggregateReference.class).getGeneric(1)))
                        : super.fromJson(json, type);
            }

            @Override
            protected Object unlinked(Object value) {
                return ((AggregateReference<?, ?>) value).getId();
            }
        };
    }

    @Override
    protected Map<Row, Object> replace(Map<Table, Root> background, Mapping mapping) {
        Map<Database, Map<Table, Root>> shares = new LinkedHashMap<>();
        background.forEach((table, root) -> shares.computeIfAbsent(database(root), key -> new LinkedHashMap<>())
                .put(table, root));
        Map<Row, Object> ids = new IdentityHashMap<>();
        shares.forEach((database, share) -> {
            try {
                ids.putAll(database.replace(share, mapping));
            } catch (SQLException e) {
                throw failure(
                        share.keySet().iterator().next().line(), "the database cannot be reset to the Background", e);
            }
        });
        return ids;
    }

    @Override
    protected Iterable<?> findAll(Root root) {
        return ((SimpleJdbcRepository<?, ?>) root.repository()).findAll();
    }

    @Override
    protected Collection<String> tablesOf(Root root, Mapping mapping) {
        return database(root).tablesOf(root, mapping);
    }

    private Database database(Root root) {
        return byRoot.computeIfAbsent(
                root, key -> bySource.computeIfAbsent(Database.sourceOf(root), source -> new Database(root, context)));
    }
}
