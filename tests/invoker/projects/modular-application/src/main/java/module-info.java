module com.example.library {
    requires jakarta.persistence;
    requires spring.boot.autoconfigure;
    requires spring.web;

    opens com.example.library;
}
