package dev.restory.support.application.mockito;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.test.context.bean.override.mockito.MockReset;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

class MockResetsTest {

    /** Each search of the beans asks it whether it makes a singleton. */
    static class Watched implements FactoryBean<String> {

        final AtomicInteger questions = new AtomicInteger();

        @Override
        public boolean isSingleton() {
            questions.incrementAndGet();
            return true;
        }

        @Override
        public String getObject() {
            return "no mock";
        }

        @Override
        public Class<?> getObjectType() {
            return String.class;
        }
    }

    static class LazyMock {

        @Bean
        @Lazy
        IntSupplier rate() {
            return mock(IntSupplier.class, MockReset.after());
        }
    }

    static class Rate implements IntSupplier {

        @Override
        public int getAsInt() {
            return 0;
        }
    }

    /** Hides the spy in a bean that is no mock. */
    static class Decorator implements BeanPostProcessor {

        Rate hidden;

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (bean instanceof Rate rate) {
                hidden = rate;
                return new Rate();
            }
            return bean;
        }
    }

    private static void startsUnstubbed(IntSupplier rate) {
        assertThat(rate.getAsInt()).isZero();
        when(rate.getAsInt()).thenReturn(7);
    }

    @Nested
    @SpringJUnitConfig(Watched.class)
    @ExtendWith(MockResets.class)
    class WithoutMocks {

        @Autowired
        Watched watched;

        @RepeatedTest(3)
        void theBeansAreNotSearchedAgainAfterTheFirstTest(RepetitionInfo repetition) {
            int questions = watched.questions.getAndSet(0);
            if (repetition.getCurrentRepetition() > 1) {
                assertThat(questions).isZero();
            }
        }
    }

    @Nested
    @SpringJUnitConfig(Watched.class)
    @ExtendWith(MockResets.class)
    class WithAMockitoBean {

        @MockitoBean
        IntSupplier rate;

        @RepeatedTest(2)
        void itIsReset() {
            startsUnstubbed(rate);
        }
    }

    @Nested
    @SpringJUnitConfig(LazyMock.class)
    @ExtendWith(MockResets.class)
    class WithAMockThatATestBringsToLife {

        @Autowired
        ObjectProvider<IntSupplier> rate;

        @RepeatedTest(2)
        void itIsReset() {
            startsUnstubbed(rate.getObject());
        }
    }

    @Nested
    @SpringJUnitConfig({Decorator.class, Rate.class})
    @ExtendWith(MockResets.class)
    class WithADecoratedSpy {

        @MockitoSpyBean
        Rate rate;

        @Autowired
        Decorator decorator;

        @RepeatedTest(2)
        void itIsReset() {
            startsUnstubbed(decorator.hidden);
        }
    }
}
