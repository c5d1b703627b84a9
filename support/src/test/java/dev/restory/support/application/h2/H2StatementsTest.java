package dev.restory.support.application.h2;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

@ExtendWith(H2Statements.class)
class H2StatementsTest {

    @Test
    void aDatabaseKeepsMoreStatementsThanItsUsualEight() {
        assertThat(statementsKept("jdbc:h2:mem:")).isEqualTo(64);
    }

    @Test
    void aSizeInTheUrlWins() {
        assertThat(statementsKept("jdbc:h2:mem:;QUERY_CACHE_SIZE=3")).isEqualTo(3);
    }

    private static Integer statementsKept(String url) {
        return new JdbcTemplate(new DriverManagerDataSource(url))
                .queryForObject(
                        "select setting_value from information_schema.settings where setting_name = 'QUERY_CACHE_SIZE'",
                        Integer.class);
    }
}
