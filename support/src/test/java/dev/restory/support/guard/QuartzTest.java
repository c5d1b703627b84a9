package dev.restory.support.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.restory.support.store.Postgresql;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.TriggerBuilder;
import org.quartz.impl.StdSchedulerFactory;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.scheduling.quartz.SchedulerFactoryBean;

/** A job that is due, in a database that only Quartz's own properties name. */
class QuartzTest {

    private static final String URL = "org.quartz.dataSource.jobs.URL";

    private final Properties quartz = new Properties();
    private final SchedulerFactoryBean factory = new SchedulerFactoryBean();
    private final GenericApplicationContext context = new GenericApplicationContext();
    private Path file;
    private JdbcTemplate jdbc;

    public static final class Reminder implements Job {
        @Override
        public void execute(JobExecutionContext job) {}
    }

    @BeforeEach
    void storeAJob() throws IOException, SchedulerException {
        String url = Postgresql.newDatabase();
        jdbc = new JdbcTemplate(new DriverManagerDataSource(url));
        jdbc.execute(new ClassPathResource("org/quartz/impl/jdbcjobstore/tables_postgres.sql")
                .getContentAsString(StandardCharsets.UTF_8));
        quartz.putAll(Map.of(
                URL,
                url,
                "org.quartz.dataSource.jobs.driver",
                "org.postgresql.Driver",
                "org.quartz.dataSource.jobs.provider",
                "hikaricp",
                "org.quartz.jobStore.class",
                "org.quartz.impl.jdbcjobstore.JobStoreTX",
                "org.quartz.jobStore.driverDelegateClass",
                "org.quartz.impl.jdbcjobstore.PostgreSQLDelegate",
                "org.quartz.jobStore.dataSource",
                "jobs",
                "org.quartz.scheduler.instanceName",
                "jobs",
                "org.quartz.threadPool.threadCount",
                "1"));
        Scheduler idle = new StdSchedulerFactory(quartz).getScheduler();
        idle.scheduleJob(
                JobBuilder.newJob(Reminder.class).build(),
                TriggerBuilder.newTrigger().build());
        idle.shutdown();
        context.registerBean("jobs", SchedulerFactoryBean.class, () -> factory);
    }

    @BeforeEach
    void chooseAFile(@TempDir Path folder) {
        file = folder.resolve("quartz.properties");
    }

    @AfterEach
    void stop() {
        System.clearProperty("org.quartz.properties");
        context.close();
    }

    @Test
    void theUrlIsRefusedInSpringsProperties() {
        String name = "spring.quartz.properties." + URL;
        context.setEnvironment(new MockEnvironment().withProperty(name, quartz.getProperty(URL)));
        assertRefused(name);
    }

    @Test
    void theUrlIsRefusedInCode() {
        factory.setQuartzProperties(quartz);
        assertRefused(URL + " of the bean 'jobs'");
    }

    @Test
    void theUrlIsRefusedInAFileOfTheBeans() throws IOException {
        factory.setConfigLocation(new FileSystemResource(written()));
        assertRefused(URL + " of the bean 'jobs'");
    }

    @Test
    void theUrlIsRefusedInQuartzsOwnFile() throws IOException {
        System.setProperty("org.quartz.properties", written().toString());
        assertRefused(URL + " of " + file);
    }

    @Test
    void withTheWaiverTheJobFires() {
        factory.setQuartzProperties(quartz);
        context.setEnvironment(new MockEnvironment().withProperty("restory.disposableDatabase", "true"));
        start();
        Awaitility.await().until(() -> triggers() == 0);
    }

    private Path written() throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            quartz.store(out, null);
        }
        return file;
    }

    private void assertRefused(String origin) {
        assertThatThrownBy(this::start)
                .extracting(NestedExceptionUtils::getMostSpecificCause)
                .asString()
                .contains("may hold some that matter", "(from " + origin + ")");
        assertThat(triggers()).isOne();
    }

    private void start() {
        new DatabaseGuard().initialize(context);
        context.refresh();
    }

    private int triggers() {
        return jdbc.queryForObject("select count(*) from qrtz_triggers", Integer.class);
    }
}
