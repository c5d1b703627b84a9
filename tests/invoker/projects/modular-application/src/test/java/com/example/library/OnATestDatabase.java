package com.example.library;

import org.springframework.boot.test.autoconfigure.jdbc.AutoConfigureTestDatabase;

@AutoConfigureTestDatabase
abstract class OnATestDatabase {}
