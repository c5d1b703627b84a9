package dev.restory.support.guard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.util.ClassUtils;

/** The databases that Quartz is told of past Spring's environment. A scheduler fires and deletes what it finds there. */
record QuartzFiles(Admission admission) {

    /** The file that a scheduler reads when it is given no properties. */
    void inspectDefault(ClassLoader loader) {
        if (ClassUtils.isPresent("org.quartz.impl.StdSchedulerFactory", loader)) {
            String name = System.getProperty("org.quartz.properties", "quartz.properties");
            Stream.of(new FileSystemResource(name), new ClassPathResource(name, loader))
                    .filter(Resource::exists)
                    .findFirst()
                    .ifPresent(file -> inspect(read(file), name));
        }
    }

    /** Spring's {@code SchedulerFactoryBean}, before it starts a scheduler. */
    void inspectFactory(Object factory, String origin) {
        Map<Object, Object> all = new LinkedHashMap<>();
        if (Members.field(factory, "configLocation") instanceof Resource file) {
            all.putAll(read(file));
        }
        if (Members.field(factory, "quartzProperties") instanceof Properties own) {
            own.stringPropertyNames().forEach(name -> all.put(name, own.getProperty(name)));
        }
        inspect(all, origin);
    }

    private void inspect(Map<Object, Object> properties, String origin) {
        properties.forEach((name, value) -> {
            if (name.toString().endsWith(".jndiURL")) {
                admission.refuse("the JNDI name " + value, name + " of " + origin);
            }
            JdbcUrl.allIn(value.toString()).forEach(url -> admission.admit(url, name + " of " + origin));
        });
    }

    private static Properties read(Resource file) {
        try {
            return PropertiesLoaderUtils.loadProperties(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
