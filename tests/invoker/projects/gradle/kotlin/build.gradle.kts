plugins {
    java
    id("dev.restory") version "0.1.0"
}

dependencies {
    implementation(platform("org.springframework.boot:spring-boot-dependencies:4.2.0"))
    implementation("org.springframework.boot:spring-boot-starter-webmvc")
    testImplementation("org.springframework.boot:spring-boot-starter-test")
    testImplementation("dev.restory:restory-support:0.1.0")
    testRuntimeOnly("org.junit.platform:junit-platform-launcher")
}

restory {
    featuresDirectory.set(file("../groovy/src/test/resources"))
    packageName.set("com.example.client")
    targets.set(listOf("mock"))
    port.set(0)
}
