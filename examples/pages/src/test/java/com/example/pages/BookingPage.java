package com.example.pages;

import java.net.URI;
import java.time.Duration;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriver;

/** The form on which a visitor books a place. */
record BookingPage(WebDriver driver) {

    static BookingPage open(WebDriver driver, URI home, String workshop) {
        driver.get(home + "/workshops/book?workshop=" + workshop);
        return new BookingPage(driver);
    }

    /** Gives the notice on the page that follows. */
    String bookFor(String name) {
        driver.findElement(By.name("name")).sendKeys(name);
        driver.findElement(By.xpath("//button[text()='Book']")).click();
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(10));
        return driver.findElement(By.id("notice")).getText();
    }
}
