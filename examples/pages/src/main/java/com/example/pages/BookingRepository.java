package com.example.pages;

import org.springframework.data.jpa.repository.JpaRepository;

interface BookingRepository extends JpaRepository<Booking, Long> {

    long countByWorkshop(String workshop);
}
