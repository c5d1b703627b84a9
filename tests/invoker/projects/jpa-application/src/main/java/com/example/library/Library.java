package com.example.library;

import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.jdbc.DataSourceBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;

@SpringBootApplication
class Library {

    @Bean
    @Profile("file-bean")
    DataSource file() {
        return DataSourceBuilder.create().url("jdbc:h2:file:./data/precious").build();
    }
}
