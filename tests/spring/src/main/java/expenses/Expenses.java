package expenses;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Expenses extends JpaRepository<Expense, Long> {

    List<Expense> findAllByStatus(String status);

    List<Expense> findAllByOwnerOrderByAmountDesc(String owner);
}
