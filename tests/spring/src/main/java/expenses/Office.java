package expenses;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

@Component
public class Office {

    private final Expenses expenses;

    Office(Expenses expenses) {
        this.expenses = expenses;
    }

    /** So often that no test passes unless it is paused. */
    @Scheduled(fixedDelay = 20)
    @Transactional
    public void pay() {
        expenses.findAllByStatus("APPROVED").forEach(expense -> expense.status = "PAID");
    }

    @Async
    public void fileInTheBackground(long id, String receipt) {
        file(id, receipt);
    }

    public void file(long id, String receipt) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(150));
        Expense expense = expenses.findById(id).orElseThrow();
        expense.receipt = receipt;
        expenses.save(expense);
    }
}
