package shop;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;

@TestConfiguration
class Branch {

    @Bean
    BranchName branchName(@Value("${branch}") String name) {
        return new BranchName(name);
    }
}
