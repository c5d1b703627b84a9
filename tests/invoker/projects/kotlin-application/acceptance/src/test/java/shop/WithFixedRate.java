package shop;

import static org.mockito.Mockito.when;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.transaction.annotation.Transactional;

@SpringBootTest(properties = "branch=Tartu")
@Transactional
abstract class WithFixedRate {

    @MockitoBean
    private Rates rates;

    @BeforeEach
    void fixTheRate() {
        when(rates.euro()).thenReturn(3);
    }
}
