package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.web.bind.annotation.RestController;

/** A test that the project had before, with the generated ones run in the middle of it. */
@SpringBootTest
class OwnTest {

    @Test
    void keepsItsRowsAndItsBeans(@Autowired Products products, @Autowired ApplicationContext context) {
        products.save(new Product("mine", 1));
        SummaryGeneratingListener generated = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass("shop.ProductsAppIT"))
                                .build(),
                        generated);

        assertThat(generated.getSummary().getTestsSucceededCount()).isEqualTo(2);
        assertThat(products.findAll()).extracting(Product::getName).containsExactly("mine");
        assertThat(context.getBeansWithAnnotation(RestController.class)).containsOnlyKeys("counter");
    }
}
