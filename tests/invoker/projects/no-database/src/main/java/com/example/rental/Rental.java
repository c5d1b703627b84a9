package com.example.rental;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class Rental {}
