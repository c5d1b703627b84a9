package dev.restory.support.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UriTest {

    @Test
    void theLastSegmentMayHoldAnEncodedSlash() {
        assertThat(Uri.parse("http://localhost/files/a%2Fb?view=c/d").lastSegment())
                .isEqualTo("a/b");
    }
}
