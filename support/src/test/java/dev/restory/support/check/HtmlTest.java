package dev.restory.support.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Both parsers give the tree that a browser would. */
class HtmlTest {

    private static final String PAGE = """
            <!DOCTYPE html><TITLE>Shed</TITLE><script>if (1 < 2 && "&amp;") {}</script>
            <h1 CLASS=top @click="go">Tom &amp; J&uuml;rgen&#39;s</h1><br><p>one<p>two
            <table><tr><td>cell</table><input disabled value='a&lt;b'>""";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "/html/head/title | Shed",
                "/html/body/h1[@class='top'] | Tom & J\u00fcrgen's",
                "count(/html/body/p) | 2",
                "//table/tbody/tr/td | cell",
                "//input[@disabled]/@value | a<b",
                "contains(//script, '&amp;') | true"
            })
    void anXpathFinds(String expression, String expected) throws Exception {
        for (Document page : List.of(Html.withHtmlUnit(PAGE), Html.withThymeleaf(PAGE))) {
            assertThat(XPathFactory.newDefaultInstance().newXPath().evaluate(expression, page))
                    .isEqualTo(expected);
        }
    }
}
