package dev.restory.support.store.table;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.store.sql.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;

class RefusedIdentityTest {

    @ParameterizedTest
    @ValueSource(strings = {"Microsoft SQL Server", "Oracle"})
    void aDatabaseThatTakesNoIdIsRefusedByName(String product) throws SQLException {
        Connection connection = Mockito.mock(Connection.class, Mockito.RETURNS_DEEP_STUBS);
        Mockito.when(connection.getMetaData().getDatabaseProductName()).thenReturn(product);
        Mockito.when(connection.getMetaData().getIdentifierQuoteString()).thenReturn("\"");
        Schema schema = new Schema();
        schema.learn(connection);

        assertThatThrownBy(() -> schema.requireSeedableIdentity("orders", 3))
                .hasMessageContainingAll(
                        "identity column of orders on " + product, "jdbc:h2:mem:test;MODE=", "store.Store");
    }
}
