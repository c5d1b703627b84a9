package com.example.rentit;

import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The reset that Restory's Background stands for, in plain JDBC, which is the quickest way to write it by hand. */
@Component
public class Database {

    private final JdbcTemplate jdbc;

    Database(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    public void reset() {
        jdbc.batchUpdate("delete from purchase_order_extension", "delete from purchase_order", "delete from plant");
        jdbc.batchUpdate(
                "insert into plant (id, name, price) values (?, ?, ?)",
                List.of(new Object[] {1, "Scissor lift", "100.00"}, new Object[] {2, "Tower light", "35.50"}));
    }

    /** Orders 1, 2 and 3 are pending, open and rejected. */
    public void resetWithOrders() {
        reset();
        jdbc.batchUpdate(
                "insert into purchase_order (id, plant_id, start_date, end_date, cost, po_status)"
                        + " values (?, 1, '2031-03-03', '2031-03-07', 500.00, ?)",
                List.of(new Object[] {1, "PENDING"}, new Object[] {2, "OPEN"}, new Object[] {3, "REJECTED"}));
    }
}
