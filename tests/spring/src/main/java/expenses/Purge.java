package expenses;

import org.quartz.Job;
import org.quartz.JobExecutionContext;

public class Purge implements Job {

    private final Expenses expenses;

    public Purge(Expenses expenses) {
        this.expenses = expenses;
    }

    @Override
    public void execute(JobExecutionContext context) {
        expenses.deleteAll(expenses.findAllByStatus("PAID"));
    }
}
