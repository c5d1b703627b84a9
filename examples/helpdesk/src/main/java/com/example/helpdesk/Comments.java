package com.example.helpdesk;

import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface Comments extends JpaRepository<Comment, Long> {

    long countByTicket(Ticket ticket);

    Optional<Comment> findByIdAndTicket(Long id, Ticket ticket);
}
